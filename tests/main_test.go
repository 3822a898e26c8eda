package tests

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/cutprice/cutprice"
	"github.com/cutprice/cutprice/backends/clp"
	"github.com/cutprice/cutprice/framework/remote"
)

// asCommand makes the test binary act as cutprice.
const asCommand = "TEST_AS_CUTPRICE"

// outsideExecutable is a name under which it acts as an outside plugin.
const outsideExecutable = "cutprice-plugin-outside"

var scale = flag.Int("scale", 1, "multiply the number of random instances")

func scaled(count int) int { return count * *scale }

func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == outsideExecutable {
		plugin := clp.Plugin()
		plugin.Name = "outside-lp"
		remote.Serve(plugin)
		return
	}
	if filepath.Base(os.Args[0]) == faultyExecutable {
		serveFault(os.Getenv(faultVariable))
		return
	}
	if port := os.Getenv(asServer); port != "" {
		serveNATS(port)
		return
	}
	if remote.Requested() || os.Getenv(asCommand) != "" {
		os.Exit(cutprice.Main())
	}
	os.Exit(m.Run())
}

func show(value *float64) string {
	if value == nil {
		return "none"
	}
	return fmt.Sprint(*value)
}
