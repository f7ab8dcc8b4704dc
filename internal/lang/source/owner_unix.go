//go:build unix

package source

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner gives file the owner and group of like, as far as this user may.
func keepOwner(file *os.File, like fs.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
