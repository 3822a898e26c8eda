package pipeline

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/cutprice/cutprice/framework/component"
)

// pinFile is in the format of sha256sum. Where a folder has one, only the executables that it lists may run.
const pinFile = "cutprice-plugins.sha256"

// admit refuses an executable that someone else could have changed, or that differs from its pin.
func admit(path string) error {
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		err = checkPrivate(filepath.Dir(path), filepath.Dir(target), target)
	}
	if err == nil {
		err = checkPin(path)
	}
	if err != nil {
		return component.BadInput("%v", err)
	}
	return nil
}

func checkPrivate(paths ...string) error {
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		owner := info.Sys().(*syscall.Stat_t)
		if !isTrusted(owner.Uid) {
			return fmt.Errorf("%s belongs to another user", path)
		}
		if mode := info.Mode(); mode&0o002 != 0 || (mode&0o020 != 0 && !isOwnGroup(owner.Gid)) {
			return fmt.Errorf("others may write to %s; mend that with: chmod go-w %s", path, path)
		}
	}
	return nil
}

// isTrusted holds for the user, root, and whoever could change this program anyway.
func isTrusted(uid uint32) bool {
	if uid == 0 || int(uid) == os.Geteuid() {
		return true
	}
	self, _ := os.Executable()
	info, err := os.Stat(self)
	return err == nil && info.Sys().(*syscall.Stat_t).Uid == uid
}

// isOwnGroup holds for the group that many systems make for the user alone, and let write to all new files.
func isOwnGroup(gid uint32) bool {
	me, userErr := user.Current()
	group, groupErr := user.LookupGroupId(strconv.Itoa(int(gid)))
	return userErr == nil && groupErr == nil && group.Gid == me.Gid && group.Name == me.Username
}

func checkPin(path string) error {
	pins := filepath.Join(filepath.Dir(path), pinFile)
	if _, err := os.Lstat(pins); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	content, err := os.ReadFile(pins)
	if err := errors.Join(err, checkPrivate(pins)); err != nil {
		return err
	}
	for i, line := range strings.Split(string(content), "\n") {
		pinned, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		if strings.HasPrefix(pinned, "#") || filepath.Base(strings.TrimLeft(name, " *")) != filepath.Base(path) {
			continue
		}
		sum, err := sumOf(path)
		if err == nil && !strings.EqualFold(sum, pinned) {
			return fmt.Errorf("its SHA-256 is %s, not the one pinned in %s:%d", sum, pins, i+1)
		}
		return err
	}
	return fmt.Errorf("%s does not list it", pins)
}

func sumOf(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}
