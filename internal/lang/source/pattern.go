package source

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

const wildcards = "*?"

// expand gives the .ei files and the folders that match a pattern, as the shells
// of Windows leave it to a program. Only * and ? are special.
func expand(pattern string, anyCase bool) ([]string, error) {
	if strings.Contains(pattern, "**") { // as * it would pass over deeper files in silence
		return nil, errors.New("** is not a pattern here; a folder stands for every .ei file below it")
	}
	plain, _ := filepath.Split(pattern[:strings.IndexAny(pattern, wildcards)]) // the system finds these folders
	var glob strings.Builder
	for i, r := range pattern {
		upper, lower := unicode.ToUpper(r), unicode.ToLower(r)
		switch {
		case r == '[':
			glob.WriteString("[[]")
		case anyCase && upper != lower && i >= len(plain):
			fmt.Fprintf(&glob, "[%c%c]", upper, lower)
		default:
			glob.WriteRune(r)
		}
	}
	matches, err := filepath.Glob(glob.String())
	matches = slices.DeleteFunc(matches, func(path string) bool {
		info, err := os.Stat(path)
		if err == nil && info.IsDir() {
			return slices.Contains(toolFolders, filepath.Base(path))
		}
		return err != nil || !isSourceName(filepath.Base(path)) // an editor's lock is a link to nowhere
	})
	if err == nil && len(matches) == 0 {
		err = errors.New("no .ei file or folder matches")
	}
	return matches, err
}
