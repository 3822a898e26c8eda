package tests

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

// onTerminal runs a command with its standard output on a new pseudo-terminal, and returns what that shows.
func (s *shell) onTerminal(columns uint16, arguments ...string) string {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		s.Skip("there are no pseudo-terminals:", err)
	}
	defer func() { _ = screen.Close() }()
	var unlocked, number uint32
	size := [4]uint16{24, columns}
	for request, argument := range map[uintptr]unsafe.Pointer{
		syscall.TIOCSPTLCK: unsafe.Pointer(&unlocked), syscall.TIOCGPTN: unsafe.Pointer(&number), syscall.TIOCSWINSZ: unsafe.Pointer(&size),
	} {
		if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, screen.Fd(), request, uintptr(argument)); errno != 0 {
			s.Fatal(errno)
		}
	}
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		s.Fatal(err)
	}
	run := s.command(arguments...)
	run.Stdout = terminal
	if err := run.Run(); err != nil || terminal.Close() != nil {
		s.Fatal(err, run.stderr.String())
	}
	// Reading ends with an error once the other side is closed.
	shown, _ := io.ReadAll(screen)
	return strings.ReplaceAll(string(shown), "\r", "")
}

func TestOnlyATerminalGetsColourAndItsWidth(t *testing.T) {
	s := shellWithLine(t)
	s.write("best.sol", "Route #1: 1 2\nRoute #2: 3\n")
	arguments := []string{"verify", "line.vrp", "best.sol"}
	coloured, piped := s.onTerminal(24, arguments...), s.expect(0, "", arguments...)
	s.environment = append(s.environment, "NO_COLOR=1")
	plain := s.onTerminal(24, arguments...)
	if !strings.Contains(coloured, "\x1b[1;33mfeasible") || regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("in colour it is %q, and with NO_COLOR %q", coloured, plain)
	}
	tooWide := regexp.MustCompile(`.{25}`)
	if tooWide.MatchString(plain) || !tooWide.MatchString(piped) || strings.Join(strings.Fields(plain), " ") != strings.Join(strings.Fields(piped), " ") {
		t.Errorf("the terminal shows\n%s\nand a pipe gets\n%s", plain, piped)
	}
}
