"""Edge clique covers: few cliques, such that each edge lies in one."""
