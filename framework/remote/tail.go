package remote

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
)

// tail keeps the end of what is written to it, and the line that says why a long stack trace follows.
type tail struct {
	mutex       sync.Mutex
	text, cause []byte
}

var crashLine = regexp.MustCompile(`(?m)^(panic|fatal error): .{0,300}`)

func (t *tail) Write(more []byte) (int, error) {
	const kept = 4000
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.cause == nil {
		t.cause = bytes.Clone(crashLine.Find(more))
	}
	t.text = append(t.text, more...)
	t.text = t.text[max(0, len(t.text)-kept):]
	return len(more), nil
}

func (t *tail) String() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text := strings.TrimSpace(string(t.text))
	if !bytes.Contains(t.text, t.cause) {
		return string(t.cause) + "\n...\n" + text
	}
	return text
}
