package pipeline

import (
	"bytes"
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// plain returns a file as every problem gets it: unpacked and, unless it is binary, as UTF-8 with \n for a line end.
func plain(ctx context.Context, file component.File) (component.File, error) {
	// A program may give a problem of its own no file at all.
	if file.Content == nil {
		return file, nil
	}
	content, err := plaintext.Unpack(ctx, file.Content)
	switch {
	case err != nil && ctx.Err() != nil:
		return file, ctx.Err()
	case err != nil:
		return file, component.BadInput("%s: %v", file.Name, err)
	}
	if file.Content, err = plaintext.Decode(content); err != nil {
		return file, component.BadInput("%s:%d: %v", file.Name, 1+bytes.Count(file.Content, []byte("\n")), err)
	}
	if len(bytes.TrimSpace(file.Content)) == 0 {
		return file, component.BadInput("%s:1: the file is empty", file.Name)
	}
	return file, nil
}

// optionFile reads the file that an option of a problem names.
func optionFile(ctx context.Context, path string) (component.File, error) {
	content, err := plaintext.ReadFile(path)
	if err != nil {
		return component.File{}, component.BadInput("%s: %v", path, err)
	}
	return plain(context.WithoutCancel(ctx), component.File{Name: path, Content: content})
}
