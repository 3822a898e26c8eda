package cli

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cutprice/cutprice/framework/component"
)

// checkOutput finds out before a long solve that its result could not be saved, or would replace an input.
func checkOutput(path string, inputs ...string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return fileError("--output "+path, err)
	case !info.Mode().IsRegular():
		return component.BadInput("--output %s: this is not a regular file", path)
	default:
		if input := inputThatIs(info, inputs); input != "" {
			return component.BadInput("--output %s would overwrite the input %s", path, input)
		}
		// A file that its owner has protected could still be replaced, but should not be.
		old, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fileError("--output "+path, err)
		}
		_ = old.Close()
	}
	trial, err := createBeside(targetOf(path))
	if err != nil {
		return fileError("--output "+path, err)
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

// inputThatIs also looks at the tables of a folder, and at the file behind standard input.
func inputThatIs(file fs.FileInfo, inputs []string) string {
	for _, folder := range inputs {
		tables, _, _ := tablesIn(folder)
		inputs = append(inputs, tables...)
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(file, info) {
			return input
		}
	}
	return ""
}

// targetOf follows symbolic links, even to a file that does not exist yet.
func targetOf(path string) string {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(cmp.Or(folder, ".")); err == nil {
			path = filepath.Join(resolved, name)
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			next = filepath.Dir(path) + string(filepath.Separator) + next
		}
		path = next
	}
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		here, _ = filepath.EvalSymlinks(here)
		path = filepath.Join(here, path)
	}
	return path
}

func createBeside(path string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(path), ".cutprice-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// writeFile replaces a file in one step, so that a failure leaves the old one whole.
func writeFile(path string, content []byte) error {
	target := targetOf(path)
	file, err := createBeside(target)
	if err != nil {
		return fmt.Errorf("%s was not written: %w", path, err)
	}
	if old, statErr := os.Stat(target); statErr == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	_, writeErr := file.Write(content)
	if err = cmp.Or(err, writeErr, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return fmt.Errorf("%s was not written: %w", path, err)
	}
	return nil
}
