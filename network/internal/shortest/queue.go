package shortest

// A queue is a binary heap with the nearest vertex first. container/heap would
// allocate for each entry.
type queue []queued

type queued struct {
	distance float64
	vertex   int32
}

func (q *queue) push(entry queued) {
	heap := append(*q, entry)
	for i := len(heap) - 1; i > 0 && heap[i].distance < heap[(i-1)/2].distance; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*q = heap
}

func (q *queue) pop() queued {
	heap, size := *q, len(*q)-1
	first, moved, hole := heap[0], heap[size], 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && heap[child+1].distance < heap[child].distance {
			child++
		}
		if moved.distance <= heap[child].distance {
			break
		}
		heap[hole], hole = heap[child], child
	}
	heap[hole], *q = moved, heap[:size]
	return first
}
