package builtin

import "github.com/cutprice/cutprice/framework/component"

func cutFirst() []component.Plugin {
	return nil
}
