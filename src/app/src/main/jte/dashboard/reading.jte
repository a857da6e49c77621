@import org.midwatch.app.internal.records.Reading
@import org.midwatch.app.internal.text.NumberText
@param Reading reading
<td class="number">${NumberText.of(reading.metric())}</td>
<td class="number muted">${reading.mark().map(mark -> NumberText.of(reading.observation().type(), mark.centre())).orElse("learning")}</td>
