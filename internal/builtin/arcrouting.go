package builtin

import "github.com/cutprice/cutprice/framework/component"

func arcRouting() []component.Plugin {
	return nil
}
