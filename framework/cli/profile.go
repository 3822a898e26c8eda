package cli

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/cutprice/cutprice/framework/internal/profile"
)

// startProfiles profiles this process, and the plugins' processes that start from now on, into a folder if there is one.
func (a *app) startProfiles(folder string) (stop func(), err error) {
	if folder == "" {
		return func() {}, nil
	}
	absolute, err := filepath.Abs(folder)
	if err = cmp.Or(err, os.MkdirAll(absolute, 0o777), os.Setenv(profile.Variable, absolute)); err != nil {
		return nil, fileError("--profile "+folder, err)
	}
	stopOwn, err := profile.Start(absolute, "host")
	if err != nil {
		return nil, fileError("--profile "+folder, err)
	}
	return func() {
		if err := stopOwn(); err != nil {
			a.tell("note: the profiles are not whole: " + err.Error())
		}
	}, nil
}
