package build

func writeSequential(b *builder) {
	b.expressionDepth, b.inputs = 3, 3
	b.enableArithmetic()
	b.computed, b.arithmetic = 80, 80
	b.swarm([]feature{
		{85, b.enableBranches},
		{60, b.enableLoops},
		{60, b.enableInputs},
		{35, b.enableChecks},
		{45, b.enableExits},
		{30, b.enableSwitch},
		{20, b.enableGoto},
		{40, b.enableArrays},
		{25, b.enableStructs},
		{50, b.enableIntegerTypes},
		{45, b.enableLimits},
		{35, b.enableFailures},
		{35, b.enableEdges},
		{8, b.enableUninitialized},
		{55, func() { b.enableCalls(b.between(1, 2), 3) }},
	})
	idioms := pick(b, []int{0, 1, 2, 3, 3, 3})
	writeIdioms := b.enableIdioms(idioms)
	b.defineMain(max(1, b.between(7, 16)-4*idioms), scope{}, func() {
		b.set("x", b.input())
		b.set(b.variable(), b.input())
		b.rest()
		writeIdioms()
		b.observation()
	})
}
