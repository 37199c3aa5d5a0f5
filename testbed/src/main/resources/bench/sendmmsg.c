/* The least that a fan-out can cost: prints the CPU microseconds for each packet that sendmmsg delivers on loopback. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <stdio.h>
#include <sys/socket.h>
#include <time.h>

enum { GROUPS = 20, LISTENERS = 19, PACKET_BYTES = 74, FRAMES_BETWEEN_READS = 5, READS = 200 };

static double cpu_micros(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e6 + time.tv_nsec / 1e3;
}

int main(void) {
  static char packet[PACKET_BYTES];
  static int listeners[GROUPS * LISTENERS];
  static struct sockaddr_in addresses[GROUPS * LISTENERS];
  static struct mmsghdr messages[GROUPS * LISTENERS];
  struct iovec payload = {packet, sizeof packet};
  for (int i = 0; i < GROUPS * LISTENERS; i++) {
    socklen_t length = sizeof addresses[i];
    addresses[i] = (struct sockaddr_in){.sin_family = AF_INET, .sin_addr.s_addr = htonl(0x7F010001 + i / 250 * 256 + i % 250)};
    listeners[i] = socket(AF_INET, SOCK_DGRAM, 0);
    if (bind(listeners[i], (struct sockaddr *)&addresses[i], length) || getsockname(listeners[i], (struct sockaddr *)&addresses[i], &length)) {
      perror("cannot listen");
      return 1;
    }
    messages[i].msg_hdr = (struct msghdr){.msg_name = &addresses[i], .msg_namelen = length, .msg_iov = &payload, .msg_iovlen = 1};
  }

  int sender = socket(AF_INET, SOCK_DGRAM, 0);
  double micros = 0;
  long delivered = 0;
  for (int read = 0; read < READS; read++) {
    double start = cpu_micros();
    for (int batch = 0; batch < FRAMES_BETWEEN_READS * GROUPS; batch++) sendmmsg(sender, &messages[batch % GROUPS * LISTENERS], LISTENERS, 0);
    micros += cpu_micros() - start;
    for (int i = 0; i < GROUPS * LISTENERS; i++) {
      while (recv(listeners[i], packet, sizeof packet, MSG_DONTWAIT) > 0) delivered++;
    }
  }
  printf("%f\n", micros / delivered);
}
