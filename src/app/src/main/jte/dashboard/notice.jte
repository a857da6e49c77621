@import org.midwatch.app.internal.web.PageModels
@param PageModels.Notice view
@template.dashboard.frame(title = view.message(), body = @`
<p class="caution">${view.message()}</p>
@if(view.next().isPresent())
<form method="post" action="/login">
<input type="hidden" name="next" value="${view.next().get()}">
<input type="password" name="token" placeholder="Token" aria-label="Token" autofocus>
<button class="first">Log in</button>
</form>
@endif
`)
