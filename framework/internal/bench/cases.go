// Package bench lists the runs of a benchmark, judges their results and presents them.
package bench

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// Case is an instance with the options that it is read with.
type Case struct {
	Path    string
	Options map[string]string
	Known   *Known
	// Found says that the user has named only its folder, so it may be no instance at all.
	Found bool
}

// companions are the endings of files that lie beside instances.
var companions = []string{".sol", ".tour", ".md", ".svg", ".html", ".geojson"}

// Collect lists the files that paths name or hold. A file with several known values is a case for each.
func Collect(paths []string, known KnownValues) ([]Case, error) {
	var cases []Case
	for _, root := range paths {
		// The separator makes the walk follow a link to a folder.
		start := root
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			start += string(filepath.Separator)
		}
		err := filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			found, isFeed := path != start, entry.IsDir() && holdsFeed(path)
			passed := found && (strings.HasPrefix(entry.Name(), ".") || slices.Contains(companions, strings.ToLower(filepath.Ext(path))))
			if !passed && (isFeed || !entry.IsDir()) {
				cases = append(cases, known.casesOf(filepath.Clean(path), found)...)
			}
			if entry.IsDir() && (passed || isFeed) {
				return filepath.SkipDir
			}
			return nil
		})
		if err != nil {
			return nil, component.BadInput("%v", err)
		}
	}
	return cases, nil
}

func holdsFeed(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "stop_times.txt"))
	return err == nil
}

func (c *Case) optionList() string {
	var words []string
	for _, key := range slices.Sorted(maps.Keys(c.Options)) {
		words = append(words, key+"="+c.Options[key])
	}
	return strings.Join(words, " ")
}

// Name tells the case from the others of its folder.
func (c *Case) Name() string { return strings.TrimSpace(filepath.Base(c.Path) + " " + c.optionList()) }
