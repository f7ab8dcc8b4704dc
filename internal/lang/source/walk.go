package source

import (
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// Walk yields the files that paths stand for, each once and in a fixed order.
// A file or [Stdin] stands for itself, a folder for every regular .ei file below
// it, and any other path with * or ? for its matches. Symbolic links and the
// folders of other tools, such as .git, are entered only when named in paths.
// What cannot be listed is yielded with an error that names it, and the walk goes on.
func Walk(paths []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := walker{yield, map[string]bool{}}
		for _, path := range paths {
			if !w.named(path) {
				return
			}
		}
	}
}

// toolFolders hold history and installed packages. Other hidden folders are
// walked, since a check must not pass over the user's own files in silence.
var toolFolders = []string{".git", ".hg", ".svn", ".jj", ".bzr", "node_modules", ".venv", ".tox"}

// The methods of a walker report whether to go on.
type walker struct {
	yield func(string, error) bool
	seen  map[string]bool
}

func (w walker) named(path string) bool {
	if path == Stdin {
		return w.file(path)
	}
	info, err := os.Stat(path)
	switch {
	case err != nil && strings.ContainsAny(path, wildcards):
		return w.pattern(path)
	case err != nil:
		return w.yield(path, pathError(path, err))
	case info.IsDir():
		return w.folder(path)
	}
	return w.file(path)
}

func (w walker) pattern(pattern string) bool {
	matches, err := expand(pattern, runtime.GOOS == "windows")
	if err != nil {
		return w.yield(pattern, pathError(pattern, err))
	}
	return !slices.ContainsFunc(matches, func(path string) bool { return !w.named(path) })
}

func (w walker) folder(path string) bool {
	entries, err := os.ReadDir(path)
	if err != nil && !w.yield(path, pathError(path, err)) {
		return false
	}
	for _, entry := range entries {
		if entry.IsDir() && slices.Contains(toolFolders, entry.Name()) {
			continue
		}
		child := filepath.Join(path, entry.Name())
		if entry.IsDir() && !w.folder(child) || entry.Type().IsRegular() && isSourceName(entry.Name()) && !w.file(child) {
			return false
		}
	}
	return true
}

// isSourceName leaves out the ._name files in which macOS keeps metadata on foreign disks.
func isSourceName(name string) bool {
	return strings.EqualFold(filepath.Ext(name), ".ei") && !strings.HasPrefix(name, "._")
}

func (w walker) file(path string) bool {
	key := filepath.Clean(path)
	if w.seen[key] {
		return true
	}
	w.seen[key] = true
	return w.yield(path, nil)
}
