// want incomplete
void on_tick(void (*)(void));
void tick(void) {}
int main(void) { on_tick(tick); }
