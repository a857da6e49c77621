@import org.midwatch.app.internal.store.Reading
@import org.midwatch.app.internal.text.NumberText
@param Reading reading
<td class="number">${NumberText.of(reading.metric())}</td>
<td class="number muted">${reading.mark().map(mark -> NumberText.of(reading.seen().type(), mark.centre())).orElse("learning")}</td>
