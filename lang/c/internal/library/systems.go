package library

import (
	"path"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// systemFiles has, for each system, how the names of the files with its services begin.
var systemFiles = map[lang.System][]string{
	lang.ARINC653: {"apex"},
	lang.POSIX:    {"pthread", "threads", "alarm", "semaphore", "sched", "signal"},
}

// SystemOf returns the system that has the service name, or "" for any other name.
func SystemOf(name string) lang.System {
	file := path.Base(index()[name])
	for system, prefixes := range systemFiles {
		for _, prefix := range prefixes {
			if strings.HasPrefix(file, prefix) {
				return system
			}
		}
	}
	return ""
}
