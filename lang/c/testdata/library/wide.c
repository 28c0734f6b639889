#include <assert.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
    wchar_t text[8], *rest;
    char bytes[4];
    char32_t c;
    mbstate_t state = {0};
    assert(wcslen(wcscat(wcscpy(text, L"ab"), L",cb")) == 5 && wcscmp(text, L"ab,cb") == 0 && wcsncmp(text, L"ac", 2) < 0);
    assert(wcschr(text, L'b') == text + 1 && wcsrchr(text, L'b') == text + 4 && wcsstr(text, L"cb") == text + 3);
    assert(wcsspn(text, L"ba") == 2 && wcstok(text, L",", &rest) == text && wcstok(NULL, L",", &rest) == text + 3);
    assert(wcsncpy(text, L"x", 3)[2] == 0 && wmemcmp(wmemset(text, L'y', 2), L"yy", 2) == 0);
    assert(iswalpha(L'a') && !iswdigit(L'a') && towupper(L'a') == L'A' && btowc('a') == L'a');
    assert(mbstowcs(text, "hi", 8) == 2 && wcstombs(bytes, text, 4) == 2 && bytes[1] == 'i' && wcstombs(bytes, L"\x100", 4) == (size_t)-1);
    assert(mbrtoc32(&c, "z", 1, &state) == 1 && c == 'z');
    assert(!"the end is reached"); // want assertion
}
