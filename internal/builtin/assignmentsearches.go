package builtin

import "github.com/cutprice/cutprice/framework/component"

func assignmentSearches() []component.Plugin {
	return nil
}
