/* The lines and the variables of addresses, from the executable's own tables: the line
   program of DWARF 4 (section 6.2) and the symbols of ELF. */
struct sc_row { sc_word address; int place, order; };
static struct sc_row *sc_rows;
static int sc_row_count;

struct sc_elf {
    char ident[16];
    short type, machine;
    int version;
    sc_word entry, segments, sections;
    int flags;
    unsigned short size, segment_size, segment_count, section_size, section_count, names;
};
struct sc_section { unsigned name, type; sc_word flags, address, offset, size; unsigned link, info; sc_word align, entry_size; };
#ifdef __LP64__
struct sc_symbol { unsigned name, info; sc_word address, size; };
#else
struct sc_symbol { unsigned name; sc_word address, size; unsigned info; };
#endif
static const struct sc_symbol *sc_symbols, *sc_symbols_end;
static const char *sc_symbol_names;

SC static sc_word sc_fixed(const unsigned char **at, int bytes) {
    sc_word value = 0;
    for (int i = 0; i < bytes; i++) value |= (sc_word)*(*at)++ << 8 * i;
    return value;
}

SC static long sc_leb(const unsigned char **at, int is_signed) {
    sc_word value = 0, shift = 0, byte;
    do byte = *(*at)++, value |= (byte & 127) << shift, shift += 7; while (byte & 128);
    return is_signed && byte & 64 ? value | ~0UL << shift : value;
}

SC static const char *sc_base_name(const char *path) {
    const char *slash = (const char *)SC_LIBC(strrchr, path, '/');
    return slash ? slash + 1 : path;
}

/* The index in sc_files of each file of a unit's header, or -1. */
SC static void sc_read_files(const unsigned char *at, int *files, int room) {
    while (*at) at += SC_LIBC(strlen, at) + 1;
    at++;
    for (int i = 0; i < room; i++) files[i] = -1;
    for (int i = 1; *at && i < room; i++) {
        for (int j = 0; sc_files[j]; j++)
            if (sc_is(sc_base_name(sc_files[j]), sc_base_name((const char *)at))) files[i] = j;
        at += SC_LIBC(strlen, at) + 1;
        sc_leb(&at, 0), sc_leb(&at, 0), sc_leb(&at, 0);
    }
}

SC static void sc_read_lines(const unsigned char *at, const unsigned char *end) {
    int version = sc_fixed(&at, 2), files[1024];
    if (version > 4) return;
    const unsigned char *code = at + 4;
    code += sc_fixed(&at, 4);
    int unit = *at;
    at += version == 4 ? 3 : 2;
    int base = (signed char)at[0], range = at[1], special = at[2];
    const unsigned char *operands = at + 2;
    sc_read_files(operands + special, files, 1024);
    sc_word address = 0, file = 1, line = 1;
    for (at = code; at < end;) {
        int op = *at++, row = op == 1 || op >= special, ends = 0;
        if (op >= special) {
            address += (op - special) / range * unit, line += base + (op - special) % range;
        } else if (op == 0) {
            long length = sc_leb(&at, 0);
            const unsigned char *operand = at + 1;
            if (*at == 2) address = sc_fixed(&operand, sizeof address);
            row = ends = *at == 1, at += length;
        }
        else if (op == 2) address += sc_leb(&at, 0) * unit;
        else if (op == 3) line += sc_leb(&at, 1);
        else if (op == 4) file = sc_leb(&at, 0);
        else if (op == 8) address += (255 - special) / range * unit;
        else if (op == 9) address += sc_fixed(&at, 2);
        else for (int i = 0; i < operands[op]; i++) sc_leb(&at, 0);
        if (!row) continue;
        int known = !ends && file < 1024 && files[file] >= 0;
        sc_rows[sc_row_count] = (struct sc_row){address, known ? files[file] << SC_LINE_BITS | line : 0, ends ? -1 : sc_row_count};
        sc_row_count++;
        if (ends) address = 0, file = line = 1;
    }
}

SC static int sc_compare_rows(const struct sc_row *a, const struct sc_row *b) {
    return a->address != b->address ? (a->address < b->address ? -1 : 1) : a->order - b->order;
}

SC static void sc_read_tables(void) {
    int fd = SC_LIBC(open, "/proc/self/exe", 0);
    const char *image = (const char *)SC_LIBC(mmap, 0, SC_LIBC(lseek, fd, 0, 2), 1, 2, fd, 0);
    SC_LIBC(close, fd);
    const struct sc_elf *elf = (const void *)image;
    for (int i = 0; (long)image != -1 && i < elf->section_count; i++) {
        const struct sc_section *all = (const void *)(image + elf->sections), *s = all + i;
        const char *name = image + all[elf->names].offset + s->name;
        const unsigned char *at = (const void *)(image + s->offset), *end = at + s->size;
        if (sc_is(name, ".symtab"))
            sc_symbols = (const void *)at, sc_symbols_end = (const void *)end, sc_symbol_names = image + all[s->link].offset;
        if (!sc_is(name, ".debug_line")) continue;
        sc_rows = (void *)SC_LIBC(calloc, s->size, sizeof *sc_rows);
        for (sc_word length; at < end; at += length) length = sc_fixed(&at, 4), sc_read_lines(at, at + length);
    }
    SC_LIBC(qsort, sc_rows, sc_row_count, sizeof *sc_rows, sc_compare_rows);
    if (sc_row_count > 0 && elf->type == 2) return;
    sc_say("the lines of this executable cannot be read: build it with the command at the top of its source");
    sc_finish(2);
}

/* The place of the call that returns to address. */
SC static int sc_place(void *address) {
    int low = 0, high = sc_row_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (sc_rows[middle].address < (sc_word)address) low = middle + 1;
        else high = middle;
    }
    return low ? sc_rows[low - 1].place : 0;
}
#define SC_HERE (sc_self ? sc_place(__builtin_return_address(0)) : 0)

/* The static variable at address, or "". One of a function has a number after a dot. */
SC static const char *sc_symbol(sc_word address) {
    for (const struct sc_symbol *s = sc_symbols; s < sc_symbols_end; s++)
        if (address - s->address < s->size && (s->info & 15) == 1) return sc_symbol_names + s->name;
    return "";
}
