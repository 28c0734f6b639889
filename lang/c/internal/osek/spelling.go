package osek

import (
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/oil"
)

// attributes has, by the name of an object or attribute, its children that bear on the model.
var attributes = map[string][]string{
	"CPU":              append([]string{"MESSAGE", "IOC", "SPINLOCK"}, modelled...),
	"OS":               append([]string{"STATUS", "USERESSCHEDULER", "NUMBER_OF_CORES"}, hookNames...),
	"APPMODE":          {"DEFAULT"},
	"RESOURCE":         {"RESOURCEPROPERTY"},
	"RESOURCEPROPERTY": {"LINKEDRESOURCE"},
	"EVENT":            {"MASK"},
	"TASK":             {"PRIORITY", "ACTIVATION", "SCHEDULE", "AUTOSTART", "RESOURCE", "EVENT"},
	"ISR":              {"PRIORITY", "CATEGORY", "RESOURCE"},
	"COUNTER":          {"TYPE", "MAXALLOWEDVALUE", "TICKSPERBASE", "MINCYCLE"},
	"ALARM":            {"COUNTER", "ACTION", "AUTOSTART"},
	"AUTOSTART":        {"APPMODE", "ALARMTIME", "CYCLETIME"},
	"ACTION":           {"TASK", "EVENT", "ALARMCALLBACKNAME"},
	"SCHEDULETABLE": {
		"COUNTER", "PERIODIC", "REPEATING", "LENGTH", "DURATION", "AUTOSTART", "EXPIRY_POINT", "EXPIRE_POINT",
		"LOCAL_TO_GLOBAL_TIME_SYNCHRONIZATION",
	},
	"EXPIRY_POINT": {"OFFSET", "EXPIRE_VALUE", "ACTION"},
	"EXPIRE_POINT": {"OFFSET", "EXPIRE_VALUE", "ACTION"},
}

// repeatable lists the attributes that one object may have several of.
var repeatable = []string{"RESOURCE", "EVENT", "APPMODE", "ACTION", "EXPIRY_POINT", "EXPIRE_POINT"}

// checkSpelling refuses a child of n whose name is nearly one that the model reads:
// passed over as a vendor's, it would leave a default in its place. It is a vendor's if
// the IMPLEMENTATION section declares it, or if n has its one value of the other already.
func (r *reader) checkSpelling(n *oil.Node, known []string) {
	has := func(name string) bool {
		return slices.ContainsFunc(n.Children, func(child *oil.Node) bool { return child.Name == name })
	}
	judged := map[string]bool{}
	for _, child := range n.Children {
		if judged[child.Name] || r.err != nil {
			continue
		}
		judged[child.Name] = true
		if slices.Contains(known, child.Name) {
			for _, part := range n.All(child.Name) {
				r.checkSpelling(part, attributes[child.Name])
			}
			continue
		}
		meant := lang.NearMiss(child.Name, known...)
		single := !slices.Contains(repeatable, meant) && !slices.Contains(known, "OS")
		if meant != "" && !n.Declares(child.Name) && (!single || !has(meant)) {
			r.fail(child.Pos, "%s is unknown in %s: is it %s? (if it is your kernel's own, declare it in the IMPLEMENTATION section)",
				child.Name, strings.TrimSpace(n.Name+" "+n.Value), meant)
		}
	}
}
