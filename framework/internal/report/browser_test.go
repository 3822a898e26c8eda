package report

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// browser is a tab of headless Chromium, driven over the pipes of its DevTools protocol.
type browser struct {
	*testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	last     int
	// troubles are the script errors, violations of the page's policy, dialogs and requests so far.
	troubles []string
}

func openBrowser(t *testing.T) *browser {
	program := ""
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if path, err := exec.LookPath(name); err == nil {
			program = path
		}
	}
	if program == "" {
		t.Skip("Chromium is not installed; `scripts/install-packages browser` installs it")
	}
	profile, err := os.MkdirTemp("", "browser")
	theirCommands, commands, commandsErr := os.Pipe()
	replies, theirReplies, repliesErr := os.Pipe()
	if err != nil || commandsErr != nil || repliesErr != nil {
		t.Fatal(err, commandsErr, repliesErr)
	}
	arguments := strings.Fields("--headless --remote-debugging-pipe --window-size=1300,900 --disable-gpu --disable-quic --no-first-run " +
		"--disable-background-networking --disable-component-update --disable-sync")
	if arguments = append(arguments, "--user-data-dir="+profile); os.Geteuid() == 0 {
		// As root it starts in no other way.
		arguments = append(arguments, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	command := exec.CommandContext(ctx, program, arguments...)
	command.ExtraFiles, command.SysProcAttr = []*os.File{theirCommands, theirReplies}, &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
	if err := command.Start(); err != nil || theirCommands.Close() != nil || theirReplies.Close() != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		cancel()
		_ = command.Wait()
		_ = os.RemoveAll(profile)
	})
	b := &browser{T: t, commands: commands, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", object{"url": "about:blank"})["targetId"]
	b.session = b.call("Target.attachToTarget", object{"targetId": target, "flatten": true})["sessionId"].(string)
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", object{})
	}
	return b
}

func (b *browser) call(method string, parameters object) object {
	b.last++
	request := object{"id": b.last, "method": method, "params": parameters}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	encoded, _ := json.Marshal(request)
	_, err := b.commands.Write(append(encoded, 0))
	for err == nil {
		var line []byte
		if line, err = b.replies.ReadBytes(0); err != nil {
			break
		}
		var reply struct {
			ID            int
			Method        string
			Result, Error object
		}
		switch err = json.Unmarshal(line[:len(line)-1], &reply); {
		case reply.ID == b.last && reply.Error == nil:
			return reply.Result
		case reply.ID == b.last, reply.Method == "Page.javascriptDialogOpening":
			b.Fatalf("%s: %s", method, line)
		case reply.Method == "Runtime.exceptionThrown", reply.Method == "Log.entryAdded",
			reply.Method == "Network.requestWillBeSent" && strings.Contains(string(line), `"url":"http`):
			b.troubles = append(b.troubles, string(line))
		}
	}
	b.Fatalf("%s: %v", method, err)
	return nil
}

func (b *browser) open(page []byte) {
	path := filepath.Join(b.TempDir(), "report.html")
	if err := os.WriteFile(path, page, 0o644); err != nil {
		b.Fatal(err)
	}
	b.call("Page.navigate", object{"url": "file://" + path})
	b.evaluate(`new Promise((done) => document.readyState === "complete" ? done() : addEventListener("load", done))`)
}

func (b *browser) evaluate(expression string) any {
	reply := b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true})
	if reply["exceptionDetails"] != nil {
		b.Fatalf("%s: %v", expression, reply["exceptionDetails"])
	}
	return reply["result"].(object)["value"]
}

func (b *browser) expect(expression, want string) {
	b.Helper()
	if got := fmt.Sprint(b.evaluate(expression)); got != want {
		b.Errorf("%s is %q, not %q", expression, got, want)
	}
}

// point moves the mouse to an element: to that share of its length if it is a path, and else to its middle.
func (b *browser) point(selector string, share float64) object {
	at := b.evaluate(fmt.Sprintf(`(() => {
		const element = document.querySelector(%q);
		element.scrollIntoView({ block: "nearest" });
		const box = element.getBoundingClientRect();
		const { x, y } = element.getPointAtLength?.(%v * element.getTotalLength()).matrixTransform(element.getScreenCTM()) ??
			{ x: box.x + box.width / 2, y: box.y + box.height / 2 };
		return { x, y };
	})()`, selector, share)).(object)
	at["type"] = "mouseMoved"
	b.call("Input.dispatchMouseEvent", at)
	return at
}

func (b *browser) click(selector string) {
	at := b.point(selector, 0.5)
	at["button"], at["clickCount"] = "left", 1
	for _, at["type"] = range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", at)
	}
}
