package cli

import (
	"errors"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/cutprice/cutprice/framework/pipeline"
)

func choiceFlags(flags *pflag.FlagSet, choice *pipeline.Choice) {
	flags.StringVar(&choice.Config, "config", "", "a pipeline's `name`, or a YAML, TOML or JSON file")
	settingFlags(flags, choice)
}

func settingFlags(flags *pflag.FlagSet, choice *pipeline.Choice) {
	choice.Environment = os.Environ()
	flags.StringArrayVar(&choice.Sets, "set", nil, "one setting of the pipeline, as `KEY=VALUE`")
}

// parsedFlag adds a flag whose value a function reads.
func parsedFlag[T any](flags *pflag.FlagSet, target *T, name, help string, parse func(string) (T, error)) {
	flags.Func(name, help, func(text string) (err error) {
		*target, err = parse(strings.TrimSpace(text))
		return err
	})
}

func parseNumber(text string) (*float64, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return nil, errors.New("not a number")
	}
	return &value, nil
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		return 0, errors.New("write a whole number of at least 1")
	}
	return count, nil
}

// parseDuration takes a bare number for seconds.
func parseDuration(text string) (time.Duration, error) {
	if seconds, err := parseNumber(text); err == nil {
		text = strconv.FormatFloat(*seconds, 'f', -1, 64) + "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return 0, errors.New("write a positive time such as 90s, 5m or 1h30m")
	}
	return duration, nil
}

func parseGap(text string) (float64, error) {
	number, inPercent := strings.CutSuffix(text, "%")
	gap, err := parseNumber(number)
	if err == nil && inPercent {
		*gap /= 100
	}
	if err != nil || *gap < 0 || *gap >= 1 {
		return 0, errors.New("write a share below 1 such as 0.01, or a percentage such as 1%")
	}
	return *gap, nil
}

var byteUnits = map[string]float64{
	"b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
}

func parseBytes(text string) (int64, error) {
	text = strings.ToLower(text)
	number := strings.TrimRight(text, "kmgtib")
	count, err := parseNumber(number)
	unit := byteUnits[text[len(number):]]
	if err != nil || *count*unit < 1 || *count*unit > 1<<60 {
		return 0, errors.New("write a size with its unit, such as 500MB or 2GiB")
	}
	return int64(*count * unit), nil
}
