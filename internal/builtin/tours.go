package builtin

import "github.com/cutprice/cutprice/framework/component"

func tours() []component.Plugin {
	return nil
}
