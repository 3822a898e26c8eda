package checkpoint

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/subtree"
)

const (
	magic      = "cutprice checkpoint "
	version    = "1"
	header     = magic + version + "\n"
	bufferSize = 1 << 20
)

// Refuse words why a file cannot be resumed from.
func Refuse(path, format string, arguments ...any) error {
	return component.BadInput("the checkpoint %s was left as it is: %s", path, fmt.Sprintf(format, arguments...))
}

// Open reads a checkpoint, or returns nil if there is none yet. It finds out before a long solve that none can be written.
func Open(ctx context.Context, path string) (*State, error) {
	var state *State
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = nil
	case err == nil && !info.Mode().IsRegular():
		err = errors.New("it is not a regular file")
	case err == nil:
		state, err = read(ctx, path, info.Size())
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, Refuse(path, "%v", cause(err))
	}
	trial, err := createPartial(target(path))
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return state, nil
	}
	if err != nil {
		return nil, component.BadInput("the checkpoint %s cannot be written: %v", path, cause(err))
	}
	_ = trial.Close()
	removePartials(target(path))
	return state, nil
}

func cause(err error) error {
	if failure, hasPath := errors.AsType[*fs.PathError](err); hasPath {
		return failure.Err
	}
	return err
}

type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

func read(ctx context.Context, path string, size int64) (*State, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	section := func(from, to int64) *bufio.Reader {
		return bufio.NewReaderSize(interruptible{ctx, io.NewSectionReader(file, from, max(0, to-from))}, bufferSize)
	}
	const longestHeader = 32
	first, _ := section(0, longestHeader).ReadString('\n')
	switch number, ours := strings.CutPrefix(first, magic); {
	case !ours:
		return nil, errors.New("it is damaged, or no checkpoint of cutprice")
	case first != header && strings.HasSuffix(first, "\n"):
		return nil, fmt.Errorf("its format is version %q, and this cutprice reads version %s", strings.TrimSpace(number), version)
	}
	end, hash := size-sha256.Size, sha256.New()
	_, err = io.Copy(hash, section(0, end))
	stated, statedErr := io.ReadAll(section(max(0, end), size))
	if err := cmp.Or(err, statedErr); err != nil {
		return nil, err
	}
	if !bytes.Equal(hash.Sum(nil), stated) {
		return nil, errors.New("it is damaged: its checksum is wrong")
	}
	state, decoder := &State{}, gob.NewDecoder(section(int64(len(header)), end))
	if err = decoder.Decode(state); err == nil && state.Search != nil {
		state.Search.Frontier, err = subtree.Read(decoder)
	}
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	return state, nil
}

// Write replaces a checkpoint in one step, so that a failure or a crash leaves the old one whole.
func Write(path string, state State) error {
	path = target(path)
	file, err := createPartial(path)
	if err != nil {
		return cause(err)
	}
	if old, err := os.Stat(path); err == nil {
		_ = file.Chmod(old.Mode().Perm())
	}
	if err = cmp.Or(encode(file, state), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return cause(err)
	}
	// Without this a power cut could bring the old one back.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

func encode(file io.Writer, state State) error {
	hash := sha256.New()
	buffered := bufio.NewWriterSize(io.MultiWriter(file, hash), bufferSize)
	_, _ = buffered.WriteString(header)
	encoder, search := gob.NewEncoder(buffered), state.Search
	if search != nil {
		state.Search = new(*search)
		state.Search.Frontier = subtree.Frontier{}
	}
	err := encoder.Encode(state)
	if err == nil && search != nil {
		err = search.Frontier.Write(encoder)
	}
	if err = cmp.Or(err, buffered.Flush()); err == nil {
		_, err = file.Write(hash.Sum(nil))
	}
	return err
}

// target follows links, which a rename would replace.
func target(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// partialPrefix begins the names of a checkpoint's unfinished files, however long its own is.
func partialPrefix(path string) string {
	sum := sha256.Sum256([]byte(filepath.Base(path)))
	return fmt.Sprintf(".cutprice-partial-%x-", sum[:8])
}

func createPartial(path string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(path), partialPrefix(path)+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// removePartials clears what a crash has left.
func removePartials(path string) {
	folder, prefix := filepath.Dir(path), partialPrefix(path)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}
