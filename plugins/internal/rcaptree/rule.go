package rcaptree

import (
	"fmt"
	"slices"
	"strings"
)

// DefaultRule is the winner of the paper's trial.
const DefaultRule = "max LB, max AO, min PL, max SB"

// Rule lists the criteria for the arc to branch on. Each breaks the ties of those before it.
type Rule []preference

type preference struct {
	criterion criterion
	maximize  bool
}

type criterion int

const (
	localBound criterion = iota
	averageObjective
	pathLength
	strongBound
)

var criterionNames = []string{localBound: "lb", averageObjective: "ao", pathLength: "pl", strongBound: "sb"}

// ParseRule reads a rule that is written like [DefaultRule], with one to four criteria.
func ParseRule(text string) (rule Rule, err error) {
	for part := range strings.SplitSeq(text, ",") {
		words := strings.Fields(strings.ToLower(part))
		if len(words) != 2 || (words[0] != "min" && words[0] != "max") || !slices.Contains(criterionNames, words[1]) {
			return nil, fmt.Errorf("%q is not min or max followed by LB, AO, PL or SB, as in %q", strings.TrimSpace(part), DefaultRule)
		}
		named := criterion(slices.Index(criterionNames, words[1]))
		if rule.has(named) {
			return nil, fmt.Errorf("%s is named twice", strings.ToUpper(words[1]))
		}
		rule = append(rule, preference{named, words[0] == "max"})
	}
	return rule, nil
}

func (r Rule) has(c criterion) bool {
	return slices.ContainsFunc(r, func(p preference) bool { return p.criterion == c })
}

// QuickRule is max LB, min PL. It suits small trees, in which no history builds up.
func QuickRule() Rule { return Rule{{localBound, true}, {pathLength, false}} }
