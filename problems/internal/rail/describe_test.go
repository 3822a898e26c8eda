package rail

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

func nightTrain(t *testing.T) *Plan {
	return planOf(t, feedOf("night r sun A 22:00 B 200:00 110", "+1 r mon B 09:00 C 10:00 120"), func(o *Options) { o.Workshops = "A" })
}

func TestRotationsAreDescribedDayByDay(t *testing.T) {
	p := nightTrain(t)
	d, err := p.Describe(optimum(p))
	if err != nil {
		t.Fatal(err)
	}
	const summary = `2 vehicles in 1 rotation for the 2 runs of the week from Monday 2026-01-05
230.0 km on runs, and 230.0 km on 1 deadhead
1 maintenance stop, at most 460.0 km apart (the limit is 5000 km)
rotation 1: 2 vehicles, 2 runs, 230.0 km of deadheads, 1 maintenance stop
  week 1 Mon   09:00-10:00     run +1, Béta, Old Town to =Gamma, 120.0 km
               10:10-14:00     deadhead, =Gamma to Alpha, 230.0 km
               14:00-18:00     maintenance at Alpha, after 460.0 km
  week 1 Sun   22:00-08:00+8   run night, Alpha to Béta, Old Town, 110.0 km`
	if got := strings.Join(d.Summary, "\n"); got != summary || d.Objective != 41150 {
		t.Errorf("the cost is %v, and the summary\n%s", d.Objective, got)
	}
	fields, err := json.Marshal(d.Fields)
	for _, part := range []string{`"vehicles":2,"workshops":["Alpha"]`, `"deadhead_km":230`, `"day":7,"weekday":"Sun"`, `"to":"=Gamma"`, `"node":"night Sun 22:00"`} {
		if !bytes.Contains(fields, []byte(part)) {
			t.Errorf("%s is not in %s: %v", part, fields, err)
		}
	}
}

func TestWhatPassesTheEndOfARotationOpensIt(t *testing.T) {
	p := planOf(t, feedOf("late r sun A 22:00 B 23:55 110"), nil)
	d, err := p.Describe(optimum(p))
	if err != nil || len(d.Summary) != 7 || !strings.HasPrefix(d.Summary[4], "  week 1 Mon   00:05-01:55     deadhead") {
		t.Errorf("%v\n%s", err, strings.Join(d.Summary, "\n"))
	}
}

func TestWrongRotationsAreRefused(t *testing.T) {
	p := nightTrain(t)
	p.limit = 459_999
	for says, cycles := range map[string][][]int32{
		"rotation 1 is empty":                   {{}},
		"an arc that does not exist":            {{8}},
		`breaks off after run "+1 Mon 09:00"`:   {{3}},
		`"+1 Mon 09:00" is driven twice`:        {{1}, {1}},
		`"night Sun 22:00" is in no rotation`:   {{1}},
		"is never serviced":                     {{2, 4}},
		`"+1 Mon 09:00" comes after 460 km, mo`: {{3, 4}},
	} {
		if _, err := p.Describe(cycles); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%v: got %v, want %s", cycles, err, says)
		}
	}
}

func TestGeneratedFeedsHaveTheirSize(t *testing.T) {
	for _, size := range []int{1, 2, 3, 13, 14, 60, 333} {
		feed := Generate(size, 5)
		p := planOf(t, component.File{Content: feed}, nil)
		if len(p.runs) != size || p.Model == nil || !bytes.Equal(feed, Generate(size, 5)) || bytes.Equal(feed, Generate(size, 6)) {
			t.Errorf("size %d gives %d runs, or does not follow its seed", size, len(p.runs))
		}
	}
}

func TestTheExampleIsWhatTheGeneratorWrites(t *testing.T) {
	feed, example := Generate(120, 1), os.DirFS("../../../examples/rail-feed")
	archive, err := zip.NewReader(bytes.NewReader(feed), int64(len(feed)))
	if err != nil {
		t.Fatal(err)
	}
	if entries, err := fs.ReadDir(example, "."); err != nil || len(entries) != len(archive.File) {
		t.Errorf("the example has %d tables, want %d: %v", len(entries), len(archive.File), err)
	}
	for _, table := range archive.File {
		want, _ := fs.ReadFile(archive, table.Name)
		if got, err := fs.ReadFile(example, table.Name); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs: %v", table.Name, err)
		}
	}
}
