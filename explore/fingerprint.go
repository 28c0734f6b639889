package explore

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"reflect"
	"unicode/utf8"

	"github.com/soundcheck/soundcheck/lang"
)

// fingerprint is equal only for programs that are the same in every part, positions
// included. It goes by reflection, so that no field is ever forgotten, and passes over
// zero fields, so that a new one leaves the programs without it as they were.
//
// It fails if a checkpoint could not give the program's places back: JSON holds only UTF-8.
func fingerprint(prog *lang.Program) (string, error) {
	hash := sha256.New()
	d := digest{out: bufio.NewWriter(hash), numbers: map[pointee]int{}}
	// The queue keeps the recursion shallow, however long a chain of blocks is.
	model := *prog
	model.SourceDigest = "" // an edit to a comment changes no state
	d.queue = append(d.queue, reflect.ValueOf(model))
	for i := 0; i < len(d.queue); i++ {
		d.write(d.queue[i])
	}
	_ = d.out.Flush() // a hash takes every write
	if d.badName != "" {
		return "", fmt.Errorf("a checkpoint cannot hold the file name %q, which is not UTF-8", d.badName)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}

type pointee struct {
	address uintptr
	of      reflect.Type
}

type digest struct {
	out     *bufio.Writer
	numbers map[pointee]int
	queue   []reflect.Value
	badName string
}

func (d *digest) word(text string) { _, _ = fmt.Fprintf(d.out, "%d:%s", len(text), text) }

func (d *digest) write(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			d.word("nil")
			return
		}
		// Whether two equal shapes or expressions are one value is no part of a program.
		if t := v.Type(); t == reflect.TypeFor[*lang.Shape]() || t == reflect.TypeFor[*lang.Expr]() {
			d.write(v.Elem())
			return
		}
		to := pointee{v.Pointer(), v.Type()}
		if _, met := d.numbers[to]; !met {
			d.numbers[to], d.queue = len(d.queue), append(d.queue, v.Elem())
		}
		d.word(fmt.Sprint("#", d.numbers[to]))
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[lang.Pos]() {
			if name := v.FieldByName("File").String(); !utf8.ValidString(name) {
				d.badName = name
			}
		}
		for i := range v.NumField() {
			if !v.Field(i).IsZero() {
				d.word(v.Type().Field(i).Name)
				d.write(v.Field(i))
			}
		}
		d.word("}")
	case reflect.Slice:
		if d.word(fmt.Sprint("[", v.Len())); v.Type().Elem().Kind() == reflect.Uint8 {
			d.word(string(v.Bytes()))
			return
		}
		for i := range v.Len() {
			d.write(v.Index(i))
		}
	default:
		d.word(fmt.Sprintf("%#v", v))
	}
}
