package config

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/cutprice/cutprice/framework/component"
)

type sizes struct {
	A    int    `json:"a" min:"0"`
	B    int    `json:"b"`
	C    int    `json:"c"`
	D    int    `json:"max_rows"`
	Mode string `json:"mode" choices:"fast slow"`
}

func load(t *testing.T, sources Sources, files map[string]string) (*Config, error) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var plugins []component.Description
	for name, kind := range map[string]component.Kind{
		Engine: component.KindMethod, "one": component.KindLP, "two": component.KindLP,
		"cover": component.KindSeparator, "rank1": component.KindSeparator,
	} {
		plugins = append(plugins, component.Description{Kind: kind, Name: name, Settings: component.SettingsOf(sizes{Mode: "fast"})})
	}
	sources.Named = fstest.MapFS{
		"default.yaml": {Data: []byte("pipeline: [branch-cut-and-price]\nlp: one\nseparators: [cover, rank1]")},
		"plain.yaml":   {Data: []byte("separators: []")},
	}
	return Load(Among(plugins), sources)
}

func TestLaterLayersWin(t *testing.T) {
	for name, content := range map[string]string{
		"mine.yaml": "LP: {B: 2, c: 2, max_rows: 2}",
		"mine.toml": "[lp]\nb = 2\nc = 2\nmax_rows = 2",
		"mine.json": "\ufeff" + `{"lp": {"b": 2, "c": 2, "max_rows": 2.0}}`,
	} {
		c, err := load(t, Sources{
			Problem: component.Description{Pipeline: "lp: {a: 1, b: 1, c: 1, max_rows: 1}"}, Choice: name,
			Environment: []string{"CUTPRICE_LP_C=3", "CUTPRICE_LP_MAX_ROWS=3", "CUTPRICE_HOME=/opt"}, Sets: []string{"lp.max_rows=4"},
		}, map[string]string{name: content})
		if err != nil {
			t.Fatal(err)
		}
		if got := string(c.Entries(LP)[0].Settings()); got != `{"a":1,"b":2,"c":3,"max_rows":4}` {
			t.Errorf("%s: the settings are %s", name, got)
		}
	}
}

func TestListsAreReplacedOrChangedByName(t *testing.T) {
	for sets, want := range map[string]string{
		"separators.rank1.a=1;separators.0.b=2":         `cover{"b":2} rank1{"a":1}`,
		"separators.cover.enabled=false":                `rank1{}`,
		"separators=[{plugin: rank1, a: 1e3}]":          `rank1{"a":1000}`,
		"separators=[];separators.cover.mode=slow":      `cover{"mode":"slow"}`,
		"separators.rank1.a=1;separators=[rank1]":       `rank1{}`,
		"separators={rank1: {a: 1, placement: linked}}": `cover{} rank1{"a":1}`,
	} {
		c, err := load(t, Sources{Sets: strings.Split(sets, ";")}, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range c.Entries(Separators) {
			got = append(got, e.Plugin.Name+string(e.Settings()))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %v", sets, got)
		}
	}
}

func TestAnotherPluginStartsFromItsOwnDefaults(t *testing.T) {
	c, err := load(t, Sources{Choice: "b.yaml", Sets: []string{"lp.plugin=two", "lp.placement=process"}},
		map[string]string{"a.yaml": "extends: plain\nlp: {a: 5}", "b.yaml": "extends: a.yaml\nplacement: linked"})
	if err != nil {
		t.Fatal(err)
	}
	lp := c.Entries(LP)[0]
	if lp.Plugin.Name != "two" || string(lp.Settings()) != "{}" || c.Linked(lp) || !c.Linked(nil) || len(c.Entries(Separators)) > 0 {
		t.Errorf("the pipeline is\n%s", c.YAML())
	}
}

func TestMistakesAreNamedWithTheirLine(t *testing.T) {
	for _, c := range [][2]string{
		{"# separatrs\nseparatrs: []", `p.yaml:2: unknown key "separatrs"; did you mean "separators"?`},
		{"lp: {}\nseparators:\n - plugin: rnk1", `p.yaml:3: separators: unknown separator plugin "rnk1"; did you mean "rank1"?`},
		{"separators:\n - plugin: rank1\n   max_row: 3", `p.yaml:3: separators.rank1: unknown key "max_row"; did you mean "max_rows"?`},
		{"lp:\n  a: 3.7", "p.yaml:2: lp.a must be a whole number, such as 4, not 3.7"},
		{"lp:\n  a: -1", "must be at least 0"},
		{"lp:\n  a: many", `must be a number, not "many"`},
		{"lp:\n  a:", "must be a number, not nothing"},
		{"lp:\n  mode: slo", `did you mean "slow"?`},
		{"separators:", "must be a list"},
		{"separators: [{a: 1}]", `needs the key "plugin"`},
		{"placement: near", "must be one of process, linked"},
		{"pipeline: []", "has no method"},
		{"extends: p.yaml", "extends itself"},
		{"extends: plan", `did you mean "plain"?`},
		{"lp: {a: 1\nplacement: linked", "line"},
	} {
		if _, err := load(t, Sources{Choice: "p.yaml"}, map[string]string{"p.yaml": c[0]}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q: expected %q, but got %v", c[0], c[1], err)
		}
	}
	_, err := load(t, Sources{Environment: []string{"CUTPRICE_LP_MAXROWS=1"}}, nil)
	if err == nil || !strings.Contains(err.Error(), `did you mean "CUTPRICE_LP_MAX_ROWS"?`) {
		t.Errorf("a misspelt variable gives %v", err)
	}
}
