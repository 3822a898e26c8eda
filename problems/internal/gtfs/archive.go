package gtfs

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const (
	stopsTable      = "stops.txt"
	routesTable     = "routes.txt"
	tripsTable      = "trips.txt"
	callsTable      = "stop_times.txt"
	calendarTable   = "calendar.txt"
	exceptionsTable = "calendar_dates.txt"
	headwaysTable   = "frequencies.txt"
	shapesTable     = "shapes.txt"
	agencyTable     = "agency.txt"
	infoTable       = "feed_info.txt"

	// maxUnpacked limits the tables together. The zip reader holds each to the size that it declares.
	maxUnpacked = 1 << 30
)

var (
	requiredTables = []string{stopsTable, routesTable, tripsTable, callsTable}
	optionalTables = []string{calendarTable, exceptionsTable, headwaysTable, shapesTable, agencyTable, infoTable}
)

// archive holds the tables of one feed, still packed.
type archive struct {
	name   string
	tables map[string]*zip.File
	// guessed is the table and line of the first text that was not UTF-8.
	guessed string
}

// Recognize tells whether a file is a zip archive with GTFS tables. A damaged one counts, so that Read can say so.
func Recognize(file component.File) bool {
	if !bytes.HasPrefix(file.Content, []byte("PK")) {
		return false
	}
	entries, err := unzip(file.Content)
	if err != nil {
		return bytes.HasPrefix(file.Content, []byte("PK\x03\x04")) && slices.ContainsFunc(
			slices.Concat(requiredTables, optionalTables),
			func(table string) bool { return bytes.Contains(file.Content, []byte(table)) })
	}
	return len(feedFolders(entries)) > 0
}

func unzip(content []byte) ([]*zip.File, error) {
	reader, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	// Nothing is unpacked to disk, so no path is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	return reader.File, nil
}

func locate(entry *zip.File) (folder, table string) {
	folder, table = path.Split(strings.ReplaceAll(entry.Name, `\`, "/"))
	return folder, strings.ToLower(table)
}

// feedFolders lists the folders that hold a required table, in order. The top level is "".
func feedFolders(entries []*zip.File) []string {
	var folders []string
	for _, entry := range entries {
		if folder, table := locate(entry); slices.Contains(requiredTables, table) {
			folders = append(folders, folder)
		}
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

func openArchive(file component.File) (*archive, error) {
	entries, err := unzip(file.Content)
	if err != nil {
		return nil, text.ErrorAt(file.Name, 0, "the zip archive is damaged or cut short (%v)", err)
	}
	folders := append(feedFolders(entries), "")
	if len(folders) > 2 && folders[0] != "" {
		return nil, text.ErrorAt(file.Name, 0, "the archive holds several feeds, in %s and %s", text.Quote(folders[0]), text.Quote(folders[1]))
	}
	a := &archive{name: strings.TrimRight(file.Name, "/"), tables: map[string]*zip.File{}}
	room := uint64(maxUnpacked)
	for _, entry := range entries {
		folder, table := locate(entry)
		switch {
		case folder != folders[0] || (!slices.Contains(requiredTables, table) && !slices.Contains(optionalTables, table)):
			continue
		case a.has(table):
			return nil, a.errorAt(table, 0, "the archive holds this table twice")
		case entry.UncompressedSize64 > room:
			return nil, a.errorAt(table, 0, "unpacked, the feed is larger than the limit of 1 GiB")
		}
		a.tables[table], room = entry, room-entry.UncompressedSize64
	}
	for _, table := range requiredTables {
		if !a.has(table) {
			return nil, text.ErrorAt(a.name, 0, "the table %s is missing", table)
		}
	}
	if !a.has(calendarTable) && !a.has(exceptionsTable) {
		return nil, text.ErrorAt(a.name, 0, "the tables %s and %s are both missing", calendarTable, exceptionsTable)
	}
	return a, nil
}

func (a *archive) has(table string) bool { return a.tables[table] != nil }

func (a *archive) errorAt(table string, line int, format string, arguments ...any) error {
	return text.ErrorAt(a.name+"/"+table, line, format, arguments...)
}
