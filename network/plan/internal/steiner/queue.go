package steiner

// A queue is a binary heap of vertices by distance. container/heap would
// allocate for each entry.
type queue []queued

type queued struct {
	distance float64
	vertex   int32
}

func (q *queue) push(entry queued) {
	*q = append(*q, entry)
	q.siftUp(len(*q)-1, entry)
}

func (q queue) siftUp(hole int, entry queued) {
	for hole > 0 && entry.distance < q[(hole-1)/2].distance {
		q[hole], hole = q[(hole-1)/2], (hole-1)/2
	}
	q[hole] = entry
}

// pop sinks the hole to a leaf first, since the last entry belongs near there.
func (q *queue) pop() queued {
	heap, last := *q, len(*q)-1
	nearest, hole := heap[0], 0
	for child := 1; child < last; child = 2*hole + 1 {
		if heap[child+1].distance < heap[child].distance {
			child++
		}
		heap[hole], hole = heap[child], child
	}
	heap.siftUp(hole, heap[last])
	*q = heap[:last]
	return nearest
}
