package cli

import (
	"os"
	"path/filepath"
)

// fromRepositoryRoot is a path as GitHub reads it: from the top of the repository
// that holds it. That is the current folder's if it can be, so that a file of a
// submodule keeps its prefix. A path in no repository stays as it is.
func fromRepositoryRoot(path string) string {
	dir := realFolder(filepath.Dir(path))
	roots := []string{repositoryOf(realFolder(".")), repositoryOf(dir)}
	if workspace := os.Getenv("GITHUB_WORKSPACE"); workspace != "" { // a checkout made without git has no .git
		roots = append(roots, realFolder(workspace))
	}
	for _, root := range roots {
		if inside, err := filepath.Rel(root, dir); root != "" && err == nil && filepath.IsLocal(inside) {
			return filepath.Join(inside, filepath.Base(path))
		}
	}
	return path
}

// realFolder is the absolute path of dir without symbolic links, or "" if it has none.
func realFolder(dir string) string {
	if !filepath.IsAbs(dir) {
		// The system takes .. from the real current folder, and not from $PWD.
		here, _ := os.Getwd()
		here, _ = filepath.EvalSymlinks(here)
		dir = filepath.Join(here, dir)
	}
	dir, _ = filepath.EvalSymlinks(dir)
	return dir
}

// repositoryOf is the nearest folder from dir upwards that has a .git, or "".
func repositoryOf(dir string) string {
	for last := ""; dir != last; last, dir = dir, filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
	}
	return ""
}
