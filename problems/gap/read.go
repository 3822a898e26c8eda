package gap

import (
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// maxCount limits the tasks, the agents and the instances of a file.
const maxCount = 1_000_000

// layout is a way to read a file of bare numbers.
type layout int

const (
	// single is one instance.
	single layout = iota
	// counted is the number of instances and then that many.
	counted
)

// fitsCounts tells whether a file holds just as many numbers as its headers call for.
func fitsCounts(file component.File, l layout) bool {
	s := text.NewScanner(file)
	count, err := readInstanceCount(s, l)
	for range count {
		agents, tasks, err := readHeader(s)
		if err != nil {
			return false
		}
		for range agents * (2*tasks + 1) {
			if !s.AtNumber() {
				return false
			}
			s.Word()
		}
	}
	return err == nil && !s.More()
}

// beginsAsPacking tells whether the first lines are those of a .vbp file, whose count of numbers may fit by chance.
func beginsAsPacking(file component.File) bool {
	s := text.NewScanner(file)
	var widths [4]int
	for line := 0; line < len(widths) && s.Next(); line++ {
		for s.Word() != "" {
			widths[line]++
		}
	}
	return widths[0] == 1 && widths[2] == 1 && widths[3] == widths[1]+1
}

// layoutOf goes by the counts. Where both layouts fit or neither does, a number alone on the first line is a count.
func layoutOf(file component.File) layout {
	isCounted := fitsCounts(file, counted)
	if isCounted == fitsCounts(file, single) {
		s := text.NewScanner(file)
		isCounted = s.Next() && s.Word() != "" && s.Text == ""
	}
	if isCounted {
		return counted
	}
	return single
}

func readInstance(file component.File, o options) (*instance, error) {
	s := text.NewScanner(file)
	count, err := readInstanceCount(s, layoutOf(file))
	if err != nil {
		return nil, err
	}
	var chosen *instance
	for index := 1; index <= count; index++ {
		in, err := readOne(s)
		if err != nil {
			return nil, err
		}
		if index == max(o.Index, 1) {
			chosen = in
		}
		if index == count && s.More() {
			return nil, s.Errorf("%s follows the last capacity of an instance with %d agents and %d tasks", text.Quote(s.Text), len(in.agents), in.tasks)
		}
	}
	switch {
	case o.Index == 0 && count > 1:
		return nil, text.ErrorAt(file.Name, 0, "the file holds %d instances; choose one with --index 1 to %[1]d", count)
	case chosen == nil:
		return nil, text.ErrorAt(file.Name, 0, "--index is %d, but the file holds only %d", o.Index, count)
	}
	chosen.name = text.Stem(file)
	if count > 1 {
		chosen.name += fmt.Sprint("-", o.Index)
	}
	chosen.maximize = o.Sense == "max"
	return chosen, nil
}

func readInstanceCount(s *text.Scanner, l layout) (int, error) {
	if l == single {
		return 1, nil
	}
	return readCount(s, "the number of instances")
}

func readHeader(s *text.Scanner) (agents, tasks int, err error) {
	if agents, err = readCount(s, "the number of agents"); err == nil {
		tasks, err = readCount(s, "the number of tasks")
	}
	return agents, tasks, err
}

func readCount(s *text.Scanner, what string) (int, error) {
	if !s.More() {
		return 0, s.Errorf("the file ends before %s", what)
	}
	count, err := s.Integer(what)
	if err != nil {
		return 0, err
	}
	if count < 1 || count > maxCount {
		return 0, s.Errorf("%s is %d, but must lie between 1 and %d", what, count, maxCount)
	}
	return count, nil
}

// readOne takes memory only for the numbers that are there, whatever the header says.
func readOne(s *text.Scanner) (*instance, error) {
	agents, tasks, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	ofPair := func(what string) func(int) string {
		return func(k int) string { return fmt.Sprintf("the %s of task %d for agent %d", what, k%tasks+1, k/tasks+1) }
	}
	costs, err := readNumbers(s, agents*tasks, -text.MaxMagnitude, ofPair("cost"))
	if err != nil {
		return nil, err
	}
	uses, err := readNumbers(s, agents*tasks, 0, ofPair("use"))
	if err != nil {
		return nil, err
	}
	capacities, err := readNumbers(s, agents, 0, func(k int) string { return fmt.Sprintf("the capacity of agent %d", k+1) })
	if err != nil {
		return nil, err
	}
	in := &instance{tasks: tasks}
	for k, capacity := range capacities {
		in.agents = append(in.agents, agent{costs: costs[k*tasks:][:tasks], uses: uses[k*tasks:][:tasks], capacity: capacity})
	}
	return in, nil
}

// readNumbers words a number's name only if something is wrong with it.
func readNumbers(s *text.Scanner, count int, least float64, name func(int) string) ([]float64, error) {
	values := make([]float64, 0, min(count, s.Remaining()/2+1))
	for k := range count {
		if !s.More() {
			return nil, s.Errorf("the file ends before %s", name(k))
		}
		before := *s
		value, err := s.Number("")
		if err != nil {
			_, err = before.Number(name(k))
			return nil, err
		}
		if value < least {
			return nil, s.Errorf("%s is %s, but must not be negative", name(k), text.Decimal(value))
		}
		values = append(values, value)
	}
	return values, nil
}
