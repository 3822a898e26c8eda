package pipeline

import (
	"context"
	"encoding/json"

	"github.com/cutprice/cutprice/framework/component"
)

// verify checks a user's solution file. Where that fails for a JSON result, it says if the result is of something else.
func (l *loaded) verify(ctx context.Context, file component.File) (component.Answer, error) {
	answer, err := l.Verify(ctx, file)
	var result struct {
		Format                    int
		Problem, Instance, Status string
		Solution                  json.RawMessage
	}
	switch {
	case !isBadInput(err) || json.Unmarshal(file.Content, &result) != nil || result.Format == 0:
	case string(result.Solution) == "null":
		err = component.BadInput("%s: the result has the status %q and holds no solution", file.Name, result.Status)
	case result.Problem != "" && result.Problem != l.name:
		err = component.BadInput("%v; it is a result of the problem %q, not %q", err, result.Problem, l.name)
	case result.Instance != "" && result.Instance != l.instance.Name:
		err = component.BadInput("%v; it is a result for the instance %q, not %q", err, result.Instance, l.instance.Name)
	}
	return answer, err
}
