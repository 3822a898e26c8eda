package plaintext

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
)

var errTooLarge = errors.New("the file is larger than the limit of 1 GiB")

// ReadFile is ReadAll for a path.
func ReadFile(path string) ([]byte, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer func() { _ = source.Close() }()
	return ReadAll(source)
}

// ReadAll reads a file or a pipe of at most MaxSize. Its error does not name the file.
func ReadAll(source *os.File) ([]byte, error) {
	info, err := source.Stat()
	if err != nil {
		return nil, withoutPath(err)
	}
	if info.Size() > MaxSize {
		return nil, errTooLarge
	}
	var content []byte
	if limited := io.LimitReader(source, MaxSize+1); info.Mode().IsRegular() {
		sized := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
		_, err = sized.ReadFrom(limited)
		content = sized.Bytes()
	} else {
		content, err = io.ReadAll(limited)
	}
	if len(content) > MaxSize {
		return nil, errTooLarge
	}
	return content, withoutPath(err)
}

func withoutPath(err error) error {
	if failure, hasPath := errors.AsType[*fs.PathError](err); hasPath {
		return failure.Err
	}
	return err
}
