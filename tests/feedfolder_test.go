package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func shellWithFeed(t *testing.T) *shell {
	s := newShell(t)
	if err := os.CopyFS(filepath.Join(s.folder, "feed"), os.DirFS("../examples/rail-feed")); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAFolderIsReadAsAFeed(t *testing.T) {
	s := shellWithFeed(t)
	s.expect(3, "km long, more than the 50 km between services", "solve", "feed", "--maintenance-km", "50")
	s.expect(2, `the nearest are "Central"`, "solve", "feed", "--workshops", "Centrl")
	s.expect(2, "without the .txt tables of a feed", "solve", ".")
	s.write("feed/stop_times.txt", strings.Replace(s.read("feed/stop_times.txt"), "\n101,", "\nnone,", 1))
	s.expect(2, `feed/stop_times.txt:2: trip_id is "none", which is not in trips.txt`, "solve", "feed/")
	if err := os.Truncate(filepath.Join(s.folder, "feed/stop_times.txt"), 1<<30); err != nil {
		t.Fatal(err)
	}
	s.expect(2, "larger than the limit of 1 GiB", "solve", "feed")
}

func TestOutputDoesNotReplaceATableOfAFolder(t *testing.T) {
	s := shellWithFeed(t)
	if err := os.Symlink("feed/trips.txt", filepath.Join(s.folder, "plan.csv")); err != nil {
		t.Fatal(err)
	}
	for _, output := range []string{"feed/trips.txt", "plan.csv"} {
		s.expect(2, "would overwrite the input feed/trips.txt", "solve", "feed", "--output", output)
	}
}
