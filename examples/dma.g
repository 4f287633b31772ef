# One word of a DMA transfer: read it, then write it and advance the address at the same time.
# The read channel returns to zero in the background.
.model dma
.inputs start read_ack write_ack step_ack
.outputs read write step done
.graph
start+ read+
read+ read_ack+
read_ack+ write+ step+
write+ write_ack+
step+ step_ack+
write_ack+ write- read-
step_ack+ step- read-
write- write_ack-
step- step_ack-
read- read_ack-
write_ack- done+
step_ack- done+
done+ start-
start- done-
read_ack- done-
done- start+
.marking { <done-,start+> }
.end
