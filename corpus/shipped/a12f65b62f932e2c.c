// soundcheck: --scheduler realtime --grain access --data-model lp64
int main(void) {
    for (int; 1; 0) {
        int fresh;
        observe(fresh);
    }
}
