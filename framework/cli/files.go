package cli

import (
	"errors"
	"io/fs"
	"os"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

const maxFileSize = plaintext.MaxSize

// readFile reads a path, or standard input for "-". A folder is read as a zip archive of its tables.
func readFile(path string) (component.File, error) {
	file, source := component.File{Name: "standard input"}, os.Stdin
	if path != "-" {
		opened, err := os.Open(path)
		if err != nil {
			return file, fileError(path, err)
		}
		defer func() { _ = opened.Close() }()
		file.Name, source = path, opened
	}
	if info, err := source.Stat(); err == nil && info.IsDir() && path != "-" {
		return readFolder(path)
	}
	var err error
	if file.Content, err = plaintext.ReadAll(source); err != nil {
		return file, fileError(file.Name, err)
	}
	return file, nil
}

func fileError(path string, err error) error {
	if failure, hasPath := errors.AsType[*fs.PathError](err); hasPath {
		err = failure.Err
	}
	return component.BadInput("%s: %v", path, err)
}
