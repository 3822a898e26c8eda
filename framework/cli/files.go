package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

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

// checkOutput finds out before a long solve that its result could not be saved, or would replace an input.
func checkOutput(path string, inputs ...string) error {
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return component.BadInput("--output %s: this is not a regular file", path)
		}
		for _, folder := range inputs {
			tables, _, _ := tablesIn(folder)
			inputs = append(inputs, tables...)
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
				return component.BadInput("--output %s would overwrite the input %s", path, input)
			}
		}
	}
	trial, err := createBeside(path)
	if err != nil {
		return fileError("--output "+path, err)
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".cutprice-%d.tmp", os.Getpid()))
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// writeFile replaces a file in one step, so that a failure leaves the old one whole.
func writeFile(path string, content []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	if old, statErr := os.Stat(path); statErr == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	_, writeErr := file.Write(content)
	if err = cmp.Or(err, writeErr, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return fmt.Errorf("%s was not written: %w", path, err)
	}
	return nil
}
