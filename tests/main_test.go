package tests

import (
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/cli"
	"github.com/cutprice/cutprice/framework/remote"
	"github.com/cutprice/cutprice/internal/builtin"
)

// asCommand makes the test binary act as cutprice.
const asCommand = "TEST_AS_CUTPRICE"

var scale = flag.Int("scale", 1, "multiply the number of random instances")

func scaled(count int) int { return count * *scale }

func TestMain(m *testing.M) {
	if remote.Requested() || os.Getenv(asCommand) != "" {
		os.Exit(cli.Main(builtin.Plugins(), configs.Files))
	}
	os.Exit(m.Run())
}

func show(value *float64) string {
	if value == nil {
		return "none"
	}
	return fmt.Sprint(*value)
}
