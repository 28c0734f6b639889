// Package build writes the random programs of package gen.
//
// A builder holds menus of statements, values and places. A feature declares
// what it needs and adds to the menus. A profile turns on a random subset of
// its features (swarm testing), then writes the program's entry points.
package build

import (
	"fmt"
	"strings"
)

// Profile is a family of programs.
type Profile struct {
	Name    string
	Summary string
	write   func(*builder)
}

// Profiles lists the profiles, the default first.
func Profiles() []Profile {
	return []Profile{
		{"default", "threads, interrupts and mutexes of <rt.h> over shared integers", writeDefault},
		{"sequential", "one main with inputs, arithmetic, control flow, calls, the heap and the C library", writeSequential},
		{"pointers", "threads with pointers, the heap, structs, unions and floats", writePointers},
		{"osek", "OSEK tasks, ISRs, resources, events and alarms, with the OIL text in a comment", writeOSEK},
		{"posix", "POSIX threads that start, share data, synchronize and end in many ways", writePOSIX},
		{"arinc653", "one ARINC 653 partition: processes, semaphores, events, messages and ports", writeARINC},
		{"ceilings", "interrupts and ceiling mutexes of <rt.h> on close priorities, with affine updates", writeCeilings},
		{"scheduling", "threads that lock, sleep and change priority with no error, for testing kernels", writeScheduling},
		{"mixed", "some of every other profile, the cheap ones more often", writeMixed},
	}
}

func writeMixed(b *builder) {
	var profiles menu[func(*builder)]
	profiles.add(22, always, writeDefault)
	profiles.add(12, always, writePointers)
	profiles.add(20, always, writeSequential)
	profiles.add(33, always, writePOSIX)
	profiles.add(3, always, writeScheduling)
	profiles.add(5, always, writePileUp)
	profiles.add(1, always, writeRing)
	profiles.add(3, always, writeCeilings)
	profiles.add(2, always, writeOSEK)
	profiles.add(1, always, writeARINC)
	profiles.choose(b)(b)
}

// Find gives the named profile, or the default for the empty name.
func Find(name string) (Profile, error) {
	var names []string
	for _, p := range Profiles() {
		if name == "" || name == p.Name {
			return p, nil
		}
		names = append(names, p.Name)
	}
	return Profile{}, fmt.Errorf("unknown profile %q: choose from %s", name, strings.Join(names, ", "))
}

// Program writes one program. If raceFree is set, it tries for one with no data race; one
// that has threads then says so by the line RaceFree.
func (p Profile) Program(choices Source, raceFree bool) string {
	b := newBuilder(choices)
	b.wantsRaceFree = raceFree
	p.write(b)
	return b.text()
}

// feature is something that the given percentage of programs may use.
type feature struct {
	percent int
	enable  func()
}

// swarm enables some of the features, in order. Leaving most of them out is
// what makes the others meet often, with nothing in between.
func (b *builder) swarm(features []feature) {
	for _, f := range features {
		if b.chance(f.percent * b.richness / 100) {
			f.enable()
		}
	}
}
