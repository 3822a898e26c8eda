package cli

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// tablesIn lists the paths of a folder's regular .txt files, and adds up their sizes.
func tablesIn(folder string) (paths []string, size int64, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, 0, fileError(folder, err)
	}
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") || !strings.EqualFold(filepath.Ext(entry.Name()), ".txt") {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		info, err := os.Stat(path)
		if err != nil {
			return nil, 0, fileError(path, err)
		}
		if info.Mode().IsRegular() {
			paths, size = append(paths, path), size+min(info.Size(), maxFileSize+1)
		}
	}
	return paths, size, nil
}

// readFolder packs the tables of a folder, such as a GTFS feed, so that a problem gets one file either way.
func readFolder(folder string) (component.File, error) {
	file := component.File{Name: filepath.Clean(folder)}
	tooLarge := component.BadInput("%s: the folder's .txt files are larger than the limit of 1 GiB", file.Name)
	paths, size, err := tablesIn(folder)
	switch {
	case err != nil:
		return file, err
	case len(paths) == 0:
		return file, component.BadInput("%s: is a directory without the .txt tables of a feed", file.Name)
	case size > maxFileSize:
		return file, tooLarge
	}
	const perEntry = 1 << 10
	packed := bytes.NewBuffer(make([]byte, 0, int(size)+perEntry*len(paths)))
	archive := zip.NewWriter(packed)
	for _, path := range paths {
		if err := store(archive, path); err != nil {
			return file, fileError(path, err)
		}
		if packed.Len() > maxFileSize {
			return file, tooLarge
		}
	}
	err = archive.Close()
	file.Content = packed.Bytes()
	return file, err
}

func store(archive *zip.Writer, path string) error {
	source, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: filepath.Base(path), Method: zip.Store})
	if err == nil {
		_, err = io.Copy(entry, io.LimitReader(source, maxFileSize+1))
	}
	return err
}
