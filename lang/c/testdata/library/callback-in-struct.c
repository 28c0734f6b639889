// want incomplete
struct driver { int id; void (*on_data)(void); };
void attach(const struct driver *);
void received(void) {}
const struct driver uart = {1, received};
int main(void) { attach(&uart); }
