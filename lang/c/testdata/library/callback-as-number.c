// want incomplete
void set_vector(int, unsigned long);
void tick(void) {}
int main(void) { set_vector(1, (unsigned long)tick); }
