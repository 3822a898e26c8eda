package builtin

import "github.com/cutprice/cutprice/framework/component"

func rotations() []component.Plugin {
	return nil
}
