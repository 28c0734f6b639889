#ifndef __SC_NETINET_TCP_H
#define __SC_NETINET_TCP_H
#define TCP_NODELAY 1
#endif
