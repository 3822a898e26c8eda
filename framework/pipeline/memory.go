package pipeline

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote"
)

// watchMemory stops the job once this process and its plugins together hold more than limit bytes.
func watchMemory(ctx context.Context, host *remote.Host, limit int64, stop context.CancelCauseFunc) {
	if _, err := residentBytes(os.Getpid()); err != nil {
		stop(component.BadInput("a memory limit needs Linux's /proc: %v", err))
	}
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for ctx.Err() == nil {
		total := int64(0)
		for _, pid := range append(host.PIDs(), os.Getpid()) {
			// A plugin that has just died holds nothing.
			bytes, _ := residentBytes(pid)
			total += bytes
		}
		if total > limit {
			stop(memoryLimit)
		}
		<-ticker.C
	}
}

func residentBytes(pid int) (int64, error) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	var size, resident int64
	if err == nil {
		_, err = fmt.Sscan(string(content), &size, &resident)
	}
	return resident * int64(os.Getpagesize()), err
}
