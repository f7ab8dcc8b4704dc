package source

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// replace puts data in place of old by renaming a finished sibling over the file.
func replace(path string, old, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if err := checkWritable(path, info); err != nil {
		return err
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(target), ".eisf-*.tmp")
	if err != nil {
		return err
	}
	err = cmp.Or(fill(temp, data, info), temp.Close())
	if err == nil {
		err = checkUnchanged(target, old)
	}
	if err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		_ = os.Remove(temp.Name()) // the first error is the one to report
	}
	return err
}

// checkWritable is needed because a rename asks leave of the folder, not the file.
func checkWritable(path string, info fs.FileInfo) error {
	switch {
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return probe.Close()
}

func fill(temp *os.File, data []byte, like fs.FileInfo) error {
	if _, err := temp.Write(data); err != nil {
		return err
	}
	keepOwner(temp, like)
	if err := temp.Chmod(like.Mode()); err != nil {
		return err
	}
	return temp.Sync()
}

func checkUnchanged(path string, old []byte) error {
	now, err := os.ReadFile(path)
	if err == nil && !bytes.Equal(now, old) {
		return errors.New("the file has changed since it was read")
	}
	return err
}
