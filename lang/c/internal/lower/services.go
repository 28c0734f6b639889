package lower

import (
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// service is what is known of a function of POSIX that has no model. It fails by
// returning -1, its only negative result, or else a null pointer, and then sets errno.
type service struct {
	known  bool
	status bool // it returns 0 if it succeeds
	// counts is set if argument 1 is a buffer and argument 2 its size, of which it returns a part.
	counts bool
	blocks bool // it may, and is a cancellation point
}

var services = func() map[string]service {
	all := map[string]service{}
	for s, names := range map[service]string{
		{counts: true, blocks: true}: "read write pread pwrite recv recvfrom send sendto",
		{status: true, blocks: true}: "close connect fsync fdatasync tcdrain msync lockf",
		{blocks: true}:               "open openat creat accept select pselect poll wait waitpid system recvmsg sendmsg",
		{status: true}: `pipe access unlink link symlink rename remove mkdir rmdir mkfifo chdir chmod fchmod chown stat fstat lstat
			truncate ftruncate mlock munlock mlockall munlockall mprotect getitimer getrlimit setrlimit getrusage setpriority
			socketpair bind listen shutdown getsockname getpeername getsockopt setsockopt gethostname fseek
			tcgetattr tcsetattr tcflush cfsetispeed cfsetospeed setuid setgid`,
		{}: "dup dup2 lseek fcntl ioctl socket ftell fileno dirfd readlink mkstemp inet_pton getcwd realpath popen pclose",
	} {
		for name := range strings.FieldsSeq(names) {
			s.known = true
			all[name] = s
		}
	}
	return all
}()

// takeDescriptors are the services whose first argument is one.
var takeDescriptors = strings.Fields(`read write pread pwrite recv recvfrom send sendto close connect fsync fdatasync accept fchmod fstat
	ftruncate bind listen shutdown getsockname getpeername getsockopt setsockopt tcgetattr tcsetattr tcflush tcdrain dup dup2 lseek fcntl ioctl`)

// isStandard reports whether the system's own header declares what c calls: one of ours,
// or glibc's, whose parameters have reserved names. Any other may mean something else by it.
func isStandard(c call, params []parameter) bool {
	d, _ := bare(c.node.PostfixExpression).(*cc.PrimaryExpression).ResolvedTo().(*cc.Declarator)
	return parse.IsBuiltIn(parse.PosOf(d).File) || len(params) > 0 && params[0].decl != nil && strings.HasPrefix(params[0].decl.Name(), "__")
}

// when lowers what act does under the condition.
func (b *builder) when(cond *lang.Expr, act func()) {
	yes, done := b.newBlock(), b.newBlock()
	b.branch(b.nonZero(cond), yes, done)
	b.block = yes
	act()
	b.continueAt(done)
}

// transfer reads or writes the buffer of a service that counts.
func (b *builder) transfer(buffer argument, size *lang.Expr, pos lang.Pos) {
	switch {
	case !buffer.written:
		b.callModel("__sc_read_bytes", pos, buffer.scalar, size)
	case size.Op != lang.Const:
		b.when(size, func() {
			last := b.advance(buffer.scalar, b.operate(lang.Sub, size.Type, size, constant(size.Type, 1), pos), 1, pos)
			b.callModel("__sc_touch_bytes", pos, b.pin(last, pos), constant(b.pointer, 1))
			b.scrambleThrough(buffer.value, buffer.extent, pos)
		})
	case buffer.extent != nil && uint64(buffer.extent.Size()) == size.Value:
		b.scrambleThrough(buffer.value, buffer.extent, pos)
	case size.Value > 0:
		place := &lang.Place{Base: buffer.scalar, Offset: constant(lang.I64, 0), Type: lang.U8}
		shape := &lang.Shape{Size: int64(min(size.Value, lang.DynamicBase)), Elem: &lang.Shape{Size: 1, Type: lang.U8}}
		b.emit(lang.Instr{Action: lang.Scramble, Place: place, Shape: shape, Pos: pos})
	}
}

// finishUnknown gives a call its result and its errno. To narrow a result that is not wanted
// would have it sampled, so only whether the call fails is chosen then.
func (b *builder) finishUnknown(c call, s service, t cc.Type, args []argument, standard bool) value {
	if s.known && !c.used {
		s.status = true
	}
	result := b.serviceResult(s, t, args, c.pos)
	b.setErrno(c, result, standard)
	if s.known && slices.Contains(takeDescriptors, c.name) && len(args) > 0 && args[0].scalar != nil {
		b.callModel("__sc_check_descriptor", c.pos, b.cast(args[0].scalar, lang.I32, c.pos), b.cast(result.scalar, lang.I64, c.pos))
	}
	return result
}

// serviceResult is any result that s can have, of the type t.
func (b *builder) serviceResult(s service, t cc.Type, args []argument, pos lang.Pos) value {
	var result value
	switch {
	case s.status:
		result = b.callModel("__sc_any_status", pos)
	case s.counts:
		result = b.callModel("__sc_any_count", pos, b.cast(args[2].scalar, b.pointer, pos), truth(args[1].written))
	case s.known:
		result = b.callModel("__sc_any_number", pos, b.cast(b.anyValue(t, pos), lang.I64, pos))
	default:
		return b.anyResult(t, pos)
	}
	return value{ctype: t, scalar: b.pin(b.convert(result.scalar, t, pos), pos), pos: pos}
}

// setErrno follows a call of a function with no body, in a program that uses errno.
func (b *builder) setErrno(c call, result value, standard bool) {
	_, known := services[c.name]
	switch e := result.scalar; {
	case !b.uses("__errno_location"):
	case known && e != nil && e.Type.IsInteger():
		failed := b.operate(lang.Lt, lang.I32, e, constant(e.Type, 0), c.pos)
		if isPointer(result.ctype) {
			failed = b.operate(lang.Eq, lang.I32, e, constant(e.Type, 0), c.pos)
		}
		b.assumption(c.name + " sets errno to any error when it fails")
		b.when(failed, func() { b.callModel("__sc_set_any_errno", c.pos) })
	case standard:
		b.assumption(c.name + " may set errno to any error")
		b.callModel("__sc_may_set_errno", c.pos)
	default:
		b.assumption(c.name + " leaves errno alone")
	}
}
