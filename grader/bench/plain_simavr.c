/* The baseline for `run`: simavr with its default settings and nothing on its pins. simavr's own
 * program cannot be told when to stop. Arguments: MCU HZ MILLISECONDS ELF. */
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **words)
{
    static elf_firmware_t firmware;
    avr_t *avr = count == 5 ? avr_make_mcu_by_name(words[1]) : NULL;
    if (avr == NULL || elf_read_firmware(words[4], &firmware) != 0) {
        fputs("usage: plain_simavr MCU HZ MILLISECONDS ELF\n", stderr);
        return EXIT_FAILURE;
    }
    avr_init(avr);
    firmware.frequency = (uint32_t)strtoul(words[2], NULL, 10);
    avr_load_firmware(avr, &firmware);
    const avr_cycle_count_t end = strtoull(words[3], NULL, 10) * firmware.frequency / 1000;
    while (avr->cycle < end) {
        if (avr_run(avr) != cpu_Running) {
            fputs("plain_simavr: the program stopped early\n", stderr);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
