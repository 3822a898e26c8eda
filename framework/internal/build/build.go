// Package build tells one build of the program from another.
package build

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync"
)

// Version is the same in two programs only if they were built from the same source. It is the module's version, which
// names the commit, or for a changed or unversioned source the start of the executable's SHA-256.
var Version = sync.OnceValue(func() string {
	if info, known := debug.ReadBuildInfo(); known && strings.HasPrefix(info.Main.Version, "v") && !strings.HasSuffix(info.Main.Version, "+dirty") {
		return info.Main.Version
	}
	// The link leads to the running program even after its file has been replaced.
	file, err := os.Open("/proc/self/exe")
	if self, selfErr := os.Executable(); err != nil && selfErr == nil {
		file, err = os.Open(self)
	}
	hash := sha256.New()
	if err == nil {
		_, err = io.Copy(hash, file)
		_ = file.Close()
	}
	if err != nil {
		return "unknown-" + rand.Text()
	}
	return fmt.Sprintf("devel-%x", hash.Sum(nil)[:6])
})
