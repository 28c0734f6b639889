// soundcheck: --scheduler realtime --grain access --data-model lp64
int least = -2147483647 - 1, minus = -1;
int main(void) {
    return least % minus;
}
